# The adapters, on stand-ins for Adafruit GFX, FreeRTOS and LVGL.

enable_language(CXX)
set(CMAKE_CXX_STANDARD 11)
set(CMAKE_CXX_EXTENSIONS OFF)
find_package(Threads REQUIRED)

add_library(adapter_support STATIC leds.c stand_ins/lvgl.c stand_ins/scheduler.cpp)
target_include_directories(adapter_support PUBLIC stand_ins)
target_link_libraries(adapter_support PUBLIC test_support Threads::Threads)

add_cmocka_tests(adapter_support)

add_executable(test_gfx test_gfx.cpp)
target_link_libraries(test_gfx PRIVATE adapter_support)
# To see that the lock is held.
target_link_options(test_gfx PRIVATE
    LINKER:--wrap=hs_draw_rect,--wrap=hs_draw_pixel
    LINKER:--wrap=hs_wall_present,--wrap=hs_wall_present_async)
add_test(NAME test_gfx COMMAND test_gfx)
set_tests_properties(test_gfx PROPERTIES TIMEOUT 300)

add_test(NAME lvgl_9_0_refuses_padded_rows COMMAND ${CMAKE_C_COMPILER} -fsyntax-only
    -DLVGL_VERSION_MINOR=0 -I${CMAKE_CURRENT_SOURCE_DIR}/stand_ins -I${PROJECT_SOURCE_DIR}/src
    -include hubstream/lvgl.h -xc /dev/null)
set_tests_properties(lvgl_9_0_refuses_padded_rows PROPERTIES
    PASS_REGULAR_EXPRESSION "error.*Set LV_DRAW_BUF_STRIDE_ALIGN to 1")
