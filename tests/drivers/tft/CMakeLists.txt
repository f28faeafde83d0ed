add_library(tft_support STATIC display.c)
target_link_libraries(tft_support PUBLIC test_support)

add_cmocka_tests(tft_support)

enable_language(CXX)
add_library(tft_presets OBJECT presets.cpp)
target_link_libraries(tft_presets PRIVATE hubstream)
