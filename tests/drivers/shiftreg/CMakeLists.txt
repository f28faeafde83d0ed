add_library(shiftreg_support STATIC light.c)
target_link_libraries(shiftreg_support PUBLIC timing_support)

add_cmocka_tests(shiftreg_support)
