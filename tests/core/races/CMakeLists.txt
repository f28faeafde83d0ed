# The sweeps run on the simulated board.
add_library(sweep_support STATIC show.c sweep.c)
target_link_libraries(sweep_support PUBLIC test_support)
add_cmocka_tests(sweep_support)
foreach(test test_race_calls test_race_cores test_race_stores)
    add_test(NAME ${test}_row_pulse COMMAND ${test} --row-pulse)
endforeach()
