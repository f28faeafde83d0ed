# ESPHome's component, with the real ESPHome.

if(NOT HUBSTREAM_PROGRAM)
    return()
endif()

add_executable(esphome_judge judge.c)
target_link_libraries(esphome_judge PRIVATE hubstream_cli)
add_library(esphome_board STATIC board.c)
target_link_libraries(esphome_board PRIVATE hubstream)

set(HUBSTREAM_PYTHON ${PROJECT_BINARY_DIR}/esphome-venv/bin/python)
if(NOT EXISTS ${HUBSTREAM_PYTHON})
    message(STATUS "Leaving out ESPHome's tests: tools/test.sh has not made esphome-venv")
    return()
endif()
add_python_tests(
    "CXX=${CMAKE_CXX_COMPILER}"
    "HUBSTREAM=$<TARGET_FILE:hubstream_program>"
    "HUBSTREAM_BUILD=${PROJECT_BINARY_DIR}"
    "HUBSTREAM_JUDGE=$<TARGET_FILE:esphome_judge>"
    "HUBSTREAM_BOARD=$<TARGET_FILE:esphome_board>"
    "HUBSTREAM_LIBRARY=$<TARGET_FILE:hubstream>"
    "HUBSTREAM_SANITIZE=${HUBSTREAM_SANITIZE}")
