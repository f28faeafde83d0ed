if(HUBSTREAM_PROGRAM)
    add_cmocka_tests(cli_test_support pulse_wave)
endif()
