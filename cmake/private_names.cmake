# The simulator, the models and the viewer share functions under short names, such as board_run.
# An application may have its own of those names, so a header that every source here includes first
# gives ours the prefix hs_private_. Unlike one merged object, that lets the linker drop the parts
# that an application does not name, and it needs no tool but the compiler.

file(GLOB_RECURSE headers CONFIGURE_DEPENDS tools/model/*.h tools/sim/*.h tools/view/*.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${headers})

set(names "")
foreach(header ${headers})
    file(READ ${header} text)
    string(REGEX REPLACE "\n(static|typedef)[^\n]*" "" text "${text}")
    string(REGEX REPLACE "__attribute__\\(\\([^\n]*\\)\\)\\) " "" text "${text}")
    string(REGEX REPLACE "(\nextern [a-z_ ]+)\\(\\*" "\\1" text "${text}")
    # Declarations start in the first column: variables, and functions up to their bracket.
    string(REGEX MATCHALL "\nextern [a-z][A-Za-z0-9_ *]+|\n[A-Za-z][A-Za-z0-9_ *]+\\(" found "${text}")
    list(TRANSFORM found REPLACE "^.*[\n *]([A-Za-z0-9_]+)\\(?$" "\\1")
    list(APPEND names ${found})
endforeach()
list(FILTER names EXCLUDE REGEX "^hs_")
list(REMOVE_DUPLICATES names)
list(TRANSFORM names REPLACE "^(.+)$" "#define \\1 hs_private_\\1\n")
list(JOIN names "" defines)

set(private_names ${PROJECT_BINARY_DIR}/private_names.h)
file(GENERATE OUTPUT ${private_names} CONTENT "${defines}")
add_compile_options("SHELL:-include \"${private_names}\"")
