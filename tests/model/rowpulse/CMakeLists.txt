add_library(pulse_wave STATIC pulse_wave.c)
target_link_libraries(pulse_wave PUBLIC test_support)

add_cmocka_tests(pulse_wave)
