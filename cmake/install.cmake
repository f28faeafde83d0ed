# What `cmake --install` puts in place: the libraries, their public headers, the files that
# find_package(hubstream) reads, and the program.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/hubstream)
install(TARGETS hubstream hubstream_main EXPORT hubstream
    INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
if(TARGET hubstream_view)
    install(TARGETS hubstream_view EXPORT hubstream)
endif()
install(DIRECTORY core/include/ adapters/include/ net/include/ setup/include/ tools/sim/include/
    TYPE INCLUDE FILES_MATCHING PATTERN "*.h")
install(EXPORT hubstream NAMESPACE hubstream:: FILE hubstreamConfig.cmake
    DESTINATION ${package_dir})
write_basic_package_version_file(${PROJECT_BINARY_DIR}/hubstreamConfigVersion.cmake
    COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/hubstreamConfigVersion.cmake DESTINATION ${package_dir})

if(HUBSTREAM_PROGRAM)
    install(TARGETS hubstream_program)
endif()
