# An ESP-IDF component inside ESP-IDF, and a plain CMake project anywhere else.

if(ESP_PLATFORM)
    include(${CMAKE_CURRENT_LIST_DIR}/cmake/component.cmake)
    return()
endif()

cmake_minimum_required(VERSION 3.16)

project(hubstream VERSION 0.2.0 LANGUAGES C)
include(cmake/host.cmake)
