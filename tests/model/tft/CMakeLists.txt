add_library(tft_wave STATIC tft_wave.c)
target_link_libraries(tft_wave PUBLIC test_support)

add_cmocka_tests(tft_wave)
