add_cmocka_tests()
