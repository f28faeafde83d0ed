add_cmocka_tests()
target_link_libraries(test_model_memory PRIVATE -Wl,--wrap=calloc)
