# The folders mirror the source. Every test_*.c is a cmocka program.

find_package(PkgConfig REQUIRED)
pkg_check_modules(TEST_LIBS REQUIRED IMPORTED_TARGET cmocka zlib)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC hubstream PkgConfig::TEST_LIBS)
target_compile_definitions(test_support PUBLIC SOURCE_DIR="${PROJECT_SOURCE_DIR}")

function(add_cmocka_tests)
    file(GLOB sources CONFIGURE_DEPENDS test_*.c)
    foreach(source ${sources})
        get_filename_component(name ${source} NAME_WE)
        add_executable(${name} ${source})
        target_link_libraries(${name} PRIVATE test_support ${ARGN})
        add_test(NAME ${name} COMMAND ${name})
    endforeach()
endfunction()

# Debian's python3 has kconfiglib even where another comes first on the PATH.
find_program(HUBSTREAM_PYTHON python3 HINTS /usr/bin)

# Runs the folder's test_*.py, with the arguments as their environment.
function(add_python_tests)
    file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
    foreach(script ${scripts})
        get_filename_component(name ${script} NAME_WE)
        add_test(NAME ${name} COMMAND ${HUBSTREAM_PYTHON} -B ${script})
        set_property(TEST ${name} PROPERTY ENVIRONMENT ${ARGN})
    endforeach()
endfunction()

# Those of tests/packaging/ are projects of their own.
file(GLOB_RECURSE folders CONFIGURE_DEPENDS */CMakeLists.txt)
list(FILTER folders EXCLUDE REGEX "/tests/(packaging/.+/)?CMakeLists.txt$")
foreach(folder ${folders})
    get_filename_component(folder ${folder} DIRECTORY)
    add_subdirectory(${folder})
endforeach()

add_test(NAME instruction_counts COMMAND ${PROJECT_SOURCE_DIR}/tools/bench.sh --check)
