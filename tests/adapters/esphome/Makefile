# Builds the host program that ESPHome has generated in the current folder. test_esphome_leds.py
# sets DEFINES and the variables of CMakeLists.txt.

ROOT := $(abspath $(dir $(lastword $(MAKEFILE_LIST)))../../..)
OBJECTS := $(patsubst %.cpp,objects/%.o,$(shell find src -name '*.cpp'))
FLAGS := -std=gnu++20 -O0 -MD -MP $(DEFINES) -isystem src -I$(ROOT)/core/include \
    -I$(ROOT)/net/include
WRAPPED := clock_gettime malloc nanosleep socket _ZN7esphome13random_uint32Ev \
    hs_config_from_text hs_wall_new hs_receiver_listen \
    hs_draw_pixel hs_draw_rect hs_draw_pixels_strided

program: $(OBJECTS) $(HUBSTREAM_BOARD) $(HUBSTREAM_LIBRARY)
	$(CXX) -o $@ $^ $(WRAPPED:%=-Wl,--wrap=%) $(HUBSTREAM_SANITIZE:%=-fsanitize=%)

# Most of each file's time would go to these headers.
objects/common.h.gch: src/esphome/core/application.h
	mkdir -p objects
	echo '#include "esphome/core/application.h"' >objects/common.h
	$(CXX) $(FLAGS) -o $@ objects/common.h

objects/%.o: %.cpp objects/common.h.gch
	mkdir -p $(@D)
	$(CXX) $(FLAGS) $(WARNINGS) -include objects/common.h -c -o $@ $<

objects/src/esphome/components/hubstream/%.o: WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Werror

-include $(OBJECTS:.o=.d) objects/common.h.d
