# Prints what a component's CMakeLists.txt would register, one "KEY=list" a line. Builds nothing.
#   cmake -DCOMPONENT_DIR=... -DSETTINGS=<a file of set() calls> -P describe.cmake

cmake_minimum_required(VERSION 3.16)
include(${SETTINGS})
get_filename_component(COMPONENT_NAME ${COMPONENT_DIR} NAME)
set(CMAKE_CURRENT_SOURCE_DIR ${COMPONENT_DIR})
set(COMPONENT_LIB ${COMPONENT_NAME})

function(idf_build_get_property variable property)
    set(${variable} "${${property}}" PARENT_SCOPE)
endfunction()

function(target_linker_script library scope script)
    message("LINKER_SCRIPT=${script}")
endfunction()

foreach(ignored idf_build_set_property idf_component_get_property idf_component_set_property
        idf_component_optional_requires idf_define_esp_err_codes set_source_files_properties
        set_property add_subdirectory target_compile_definitions target_compile_options
        target_include_directories target_link_libraries target_link_options target_sources)
    function(${ignored})
    endfunction()
endforeach()

# A script may not ask for CONFIGURE_DEPENDS.
macro(file)
    set(file_arguments ${ARGV})
    list(REMOVE_ITEM file_arguments CONFIGURE_DEPENDS)
    _file(${file_arguments})
endmacro()

macro(idf_component_register)
    set(keys SRCS SRC_DIRS EXCLUDE_SRCS INCLUDE_DIRS PRIV_INCLUDE_DIRS LDFRAGMENTS REQUIRES
        PRIV_REQUIRES REQUIRED_IDF_TARGETS KCONFIG)
    cmake_parse_arguments(registered WHOLE_ARCHIVE "" "${keys}" ${ARGN})
    foreach(key ${keys})
        message("${key}=${registered_${key}}")
    endforeach()
    # Only the ROM's linker scripts are named later than this.
    if(NOT COMPONENT_NAME STREQUAL "esp_rom")
        return()
    endif()
endmacro()

include(${COMPONENT_DIR}/CMakeLists.txt)
