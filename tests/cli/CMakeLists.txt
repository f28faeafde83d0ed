if(NOT HUBSTREAM_PROGRAM)
    return()
endif()

add_library(cli_test_support STATIC scratch.c)
target_link_libraries(cli_test_support PUBLIC test_support hubstream_cli)
target_compile_definitions(cli_test_support PRIVATE PROGRAM="$<TARGET_FILE:hubstream_program>")
add_dependencies(cli_test_support hubstream_program)

add_cmocka_tests(cli_test_support)
add_python_tests("HUBSTREAM=$<TARGET_FILE:hubstream_program>")
