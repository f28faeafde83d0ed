# `cmake --build build --target generate` updates the files that follow from the table of options.

add_executable(hubstream_generate esphome_table.c main.c)
target_link_libraries(hubstream_generate PRIVATE hubstream_cli)
add_custom_target(generate hubstream_generate WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
