add_cmocka_tests()
add_python_tests("PYTHONPATH=${PROJECT_SOURCE_DIR}/tools/bench")
