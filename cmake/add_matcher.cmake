# weft_add_matcher(NAME RULES file... [STRIDE n] [TARGET family] [DEVICE part] [ENGINE engine] [TOP module]
#                  [OUTPUT_DIRECTORY folder] [OPTIONS flag...] [DEPENDS file...])
#
# Runs `weft compile` as a step of the build. docs/installation.md describes the arguments and the target NAME.
function(weft_add_matcher name)
  set(flags STRIDE TARGET DEVICE ENGINE TOP)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "${flags};OUTPUT_DIRECTORY" "RULES;OPTIONS;DEPENDS")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "weft_add_matcher(${name}): unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  elseif(NOT DEFINED arg_RULES)
    message(FATAL_ERROR "weft_add_matcher(${name}): RULES must name a file")
  endif()
  if(NOT DEFINED arg_TOP)
    string(MAKE_C_IDENTIFIER "${name}" arg_TOP)
  endif()
  if(NOT DEFINED arg_OUTPUT_DIRECTORY)
    set(arg_OUTPUT_DIRECTORY "${name}.weft")
  endif()
  cmake_path(ABSOLUTE_PATH arg_OUTPUT_DIRECTORY BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" NORMALIZE
             OUTPUT_VARIABLE directory)

  set(options "")
  foreach(flag IN LISTS flags)
    if(DEFINED arg_${flag})
      string(TOLOWER "--${flag}" option)
      list(APPEND options "${option}" "${arg_${flag}}")
    endif()
  endforeach()
  set(inputs "")
  foreach(file IN LISTS arg_RULES)
    cmake_path(ABSOLUTE_PATH file)
    list(APPEND inputs "${file}")
  endforeach()

  # A missed budget writes the design and fails, so only a stamp can tell that the step succeeded.
  # The manifest is not named here, so that `clean` leaves it: it tells Weft which of the other files are its own.
  set(stamp "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${name}.weft-stamp")
  add_custom_command(
    OUTPUT "${stamp}" "${directory}/files.f"
    BYPRODUCTS "${directory}/${arg_TOP}_rules.h" "${directory}/rtl/${arg_TOP}.v"
               "${directory}/${arg_TOP}_starts.h" "${directory}/${arg_TOP}_starts.c"
    COMMAND "${CMAKE_COMMAND}" -E rm -f "${stamp}"
    COMMAND Weft::compiler compile ${arg_RULES} --output "${directory}" ${options} ${arg_OPTIONS}
    COMMAND "${CMAKE_COMMAND}" -E touch "${stamp}" "${directory}/files.f"
    DEPENDS Weft::compiler ${inputs} ${arg_DEPENDS}
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    COMMENT "Compiling the matcher ${name}"
    VERBATIM)
  add_library(${name} INTERFACE "${stamp}")
  target_include_directories(${name} INTERFACE "$<BUILD_INTERFACE:${directory}>")
  set_target_properties(${name} PROPERTIES WEFT_DIRECTORY "${directory}" WEFT_TOP "${arg_TOP}")
endfunction()
