# net/lwip.c on the real lwIP. Its object comes before the library's, which has no lwIP.

pkg_check_modules(LWIP REQUIRED IMPORTED_TARGET lwip)
find_package(Threads REQUIRED)

add_library(net_on_lwip OBJECT ${PROJECT_SOURCE_DIR}/net/lwip.c)
target_compile_definitions(net_on_lwip PRIVATE HS_WITH_LWIP)
target_link_libraries(net_on_lwip PRIVATE hubstream PkgConfig::LWIP)

add_cmocka_tests(net_on_lwip net_test_support PkgConfig::LWIP Threads::Threads)
