# Another project that uses hubstream: from the git URL in REPOSITORY, or else installed.
cmake_minimum_required(VERSION 3.16)
project(consumer C)

if(REPOSITORY)
    include(FetchContent)
    FetchContent_Declare(hubstream GIT_REPOSITORY "${REPOSITORY}" GIT_TAG main)
    FetchContent_MakeAvailable(hubstream)
else()
    find_package(hubstream ${WANTED} REQUIRED)
endif()

add_executable(own_main own_main.c)
target_link_libraries(own_main PRIVATE hubstream::hubstream)

add_executable(firmware ../../../examples/first_light/main/first_light.c)
target_link_libraries(firmware PRIVATE hubstream::main)

add_executable(own_names own_names.c)
target_link_libraries(own_names PRIVATE hubstream::main)
