add_library(shift_wave STATIC shift_wave.c)
target_link_libraries(shift_wave PUBLIC test_support)

add_cmocka_tests(shift_wave)
