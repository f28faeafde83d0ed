cmake_minimum_required(VERSION 3.16)

# Where hubstream is. Change this if you copy the example elsewhere.
set(EXTRA_COMPONENT_DIRS "${CMAKE_CURRENT_LIST_DIR}/../../cmake/hubstream")

include($ENV{IDF_PATH}/tools/cmake/project.cmake)
# Builds only the components that main/CMakeLists.txt requires.
idf_build_set_property(MINIMAL_BUILD ON)
project(setup)
