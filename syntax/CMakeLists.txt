primitiva_library(syntax
  SOURCES
    functions.cpp latex_printer.cpp layout.cpp lexer.cpp node.cpp normal_form.cpp numbers.cpp
    parser.cpp reader.cpp text_printer.cpp token_stream.cpp written_call.cpp
  LINKS primitiva::gmpxx)

primitiva_tests(syntax
  SOURCES
    tests/normal_form_test.cpp tests/other_systems_test.cpp tests/printer_test.cpp
    tests/reader_test.cpp
  LINKS primitiva::syntax)
