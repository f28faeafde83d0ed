add_cmocka_tests()
target_link_libraries(test_config_text PRIVATE -Wl,--wrap=malloc,--wrap=calloc)

if(NOT HUBSTREAM_PROGRAM)
    return()
endif()

add_test(NAME generated_files COMMAND hubstream_generate --check
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})

add_executable(print_table print_table.c)
target_link_libraries(print_table PRIVATE hubstream_cli)
add_python_tests("HUBSTREAM_TABLE=$<TARGET_FILE:print_table>")
