if(NOT HUBSTREAM_PROGRAM)
    return()
endif()

add_python_tests("HUBSTREAM=$<TARGET_FILE:hubstream_program>")
