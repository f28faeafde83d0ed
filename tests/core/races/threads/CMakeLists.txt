# The driver on real threads. ThreadSanitizer cannot be mixed with ASan, so this folder drops the
# build's sanitizers and compiles the portable sources again.
foreach(property COMPILE_OPTIONS LINK_OPTIONS)
    get_directory_property(options ${property})
    list(FILTER options EXCLUDE REGEX "sanitize")
    set_directory_properties(PROPERTIES ${property} "${options};-fsanitize=thread")
endforeach()

# GCC warns that TSan does not model the fence before a link. The bus's flush stands for it.
set_source_files_properties(${PROJECT_SOURCE_DIR}/core/ring.c
    ${PROJECT_SOURCE_DIR}/drivers/shiftreg/chain.c PROPERTIES
    COMPILE_OPTIONS $<$<C_COMPILER_ID:GNU>:-Wno-tsan>)

find_package(Threads REQUIRED)
add_executable(test_race_threads test_race_threads.c bus.c os.c ../show.c
    ${PROJECT_SOURCE_DIR}/tests/support/testing.c ${PROJECT_SOURCE_DIR}/tools/sim/panels.c
    ${portable_sources} ${model_sources})
target_include_directories(test_race_threads PRIVATE ${PROJECT_SOURCE_DIR}/core/include)
target_link_libraries(test_race_threads PRIVATE PkgConfig::TEST_LIBS Threads::Threads m)
# One mapping fewer that can land outside what TSan expects; see run.sh.
target_link_options(test_race_threads PRIVATE -no-pie)

add_test(NAME test_race_threads
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run.sh $<TARGET_FILE:test_race_threads>)
# A lost wake-up shows as a hang.
set_tests_properties(test_race_threads PROPERTIES TIMEOUT 300)
