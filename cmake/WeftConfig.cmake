# find_package(Weft [COMPONENTS compiler library])
#
# compiler: the program Weft::compiler, and weft_add_matcher().
# library:  Weft::weft, which needs a C++ compiler and the development files of the libraries that it uses.
# With no component named, a project that has enabled C++ gets both, and any other the first.
include("${CMAKE_CURRENT_LIST_DIR}/WeftCompiler.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/add_matcher.cmake")
set(Weft_compiler_FOUND TRUE)

if(CMAKE_CXX_COMPILER_LOADED AND (NOT Weft_FIND_COMPONENTS OR "library" IN_LIST Weft_FIND_COMPONENTS))
  include("${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake")
  include("${CMAKE_CURRENT_LIST_DIR}/WeftLibrary.cmake")
  set(Weft_library_FOUND TRUE)
endif()

foreach(weft_component IN LISTS Weft_FIND_COMPONENTS)
  if(Weft_FIND_REQUIRED_${weft_component} AND NOT Weft_${weft_component}_FOUND)
    set(Weft_FOUND FALSE)
    set(Weft_NOT_FOUND_MESSAGE
        "No component '${weft_component}': Weft has 'compiler' and, if the project enables CXX, 'library'.")
  endif()
endforeach()
