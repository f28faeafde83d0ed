add_library(timing_support STATIC cases.c scenario.c show.c witness.c)
target_link_libraries(timing_support PUBLIC test_support)

add_cmocka_tests(timing_support)
foreach(test test_timing test_recovery)
    add_test(NAME ${test}_row_pulse COMMAND ${test} --row-pulse)
endforeach()
