add_library(setup_test_support STATIC trial.c)
target_link_libraries(setup_test_support PUBLIC test_support)
add_cmocka_tests(setup_test_support)

if(HUBSTREAM_PROGRAM)
    add_python_tests("HUBSTREAM=$<TARGET_FILE:hubstream_program>" "SETUP=$<TARGET_FILE:example_setup>")
endif()
