# The sweeps run on the simulated board.
add_library(sweep_support STATIC show.c sweep.c)
target_link_libraries(sweep_support PUBLIC test_support)
add_cmocka_tests(sweep_support)
