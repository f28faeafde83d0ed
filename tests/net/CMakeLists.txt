add_library(net_test_support STATIC packets.c venue.c)
target_link_libraries(net_test_support PUBLIC test_support)

add_cmocka_tests(net_test_support)

if(HUBSTREAM_PROGRAM)
    add_python_tests("HUBSTREAM=$<TARGET_FILE:hubstream_program>"
        "RECEIVER=$<TARGET_FILE:example_receiver>"
        "VENV=${PROJECT_BINARY_DIR}/venv")
endif()
