# ESP-IDF names a component after its folder. This one is "hubstream", whatever the checkout is called.
include("${CMAKE_CURRENT_LIST_DIR}/../component.cmake")
