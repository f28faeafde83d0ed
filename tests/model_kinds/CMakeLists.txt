# Each kind of model behind hubstream::main and hubstream/sim.h.

add_executable(one_color one_color.c)
target_link_libraries(one_color PRIVATE hubstream::main)
add_python_tests("ONE_COLOR=$<TARGET_FILE:one_color>")
