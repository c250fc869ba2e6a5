# What `cmake --install` and the Debian package hold.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/Weft")
set(header_dir "${CMAKE_INSTALL_INCLUDEDIR}/weft")
set(doc_dir "${CMAKE_INSTALL_DATAROOTDIR}/doc/weft")

install(TARGETS weft EXPORT WeftCompiler)
install(EXPORT WeftCompiler NAMESPACE Weft:: DESTINATION "${package_dir}")

get_property(layers GLOBAL PROPERTY WEFT_LAYERS)
list(REMOVE_ITEM layers weft_cli)
install(FILES include/weft/api.hpp include/weft/weft.hpp DESTINATION "${header_dir}")
install(CODE "include([[${PROJECT_SOURCE_DIR}/cmake/release_headers.cmake]])
              weft_install_release_headers([[${PROJECT_SOURCE_DIR}]] [[${header_dir}]])")
install(TARGETS weft_library ${layers} EXPORT WeftLibrary ARCHIVE DESTINATION "${CMAKE_INSTALL_LIBDIR}/weft"
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}" "${header_dir}")
install(EXPORT WeftLibrary NAMESPACE Weft:: DESTINATION "${package_dir}")

write_basic_package_version_file(WeftConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/WeftConfig.cmake cmake/add_matcher.cmake cmake/dependencies.cmake
              "${PROJECT_BINARY_DIR}/WeftConfigVersion.cmake" DESTINATION "${package_dir}")

# The program writes its own man page, so a cross build has none.
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(TARGET weft POST_BUILD COMMAND weft man > weft.1 COMMAND gzip -9nf weft.1
                     BYPRODUCTS weft.1.gz VERBATIM)
  install(FILES "${PROJECT_BINARY_DIR}/weft.1.gz" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
endif()

# Debian's zsh looks in vendor-completions below /usr, and in site-functions below /usr/local.
set(shells "${PROJECT_SOURCE_DIR}/generator/cli/help/shells")
set(share "${CMAKE_INSTALL_DATAROOTDIR}")
install(FILES "${shells}/weft.bash" DESTINATION "${share}/bash-completion/completions" RENAME weft)
install(FILES "${shells}/weft.zsh" DESTINATION "${share}/zsh/site-functions" RENAME _weft)
install(FILES "${shells}/weft.zsh" DESTINATION "${share}/zsh/vendor-completions" RENAME _weft)
install(FILES "${shells}/weft.fish" DESTINATION "${share}/fish/vendor_completions.d")

install(FILES README.md LICENSE DESTINATION "${doc_dir}")
install(DIRECTORY docs examples DESTINATION "${doc_dir}" PATTERN __pycache__ EXCLUDE PATTERN build EXCLUDE)
install(FILES LICENSE DESTINATION "${doc_dir}" RENAME copyright)
# These two are all headers, so the program holds their code.
foreach(package libcli11-dev nlohmann-json3-dev)
  install(FILES /usr/share/doc/${package}/copyright DESTINATION "${doc_dir}" RENAME copyright.${package} OPTIONAL)
endforeach()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_NAME weft)
  set(CPACK_PACKAGE_CONTACT "The Weft authors")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "compiler from regexes and other automata to FPGA hardware")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_VERBATIM_VARIABLES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION [[
Weft compiles regexes, Snort rules, ANML, sequence motifs and weighted
automata to Verilog that scans 1 to 64 bytes a clock. It estimates the area
and the clock, and checks the Verilog against its own software matcher.
This package also holds the C++ library and the CMake package.]])
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  string(JOIN ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS verilator g++ yosys
         libbz2-dev libfmt-dev libicu-dev liblzma-dev libpugixml-dev libspdlog-dev libyaml-dev
         libzstd-dev nlohmann-json3-dev pkgconf zlib1g-dev)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, fpga-icestorm, fpga-trellis, graphviz, nextpnr-ecp5, nextpnr-ice40, slurm-client")
  include(CPack)
endif()
