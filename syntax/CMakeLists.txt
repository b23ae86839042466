primitiva_library(syntax
  SOURCES
    functions.cpp latex_printer.cpp layout.cpp lexer.cpp node.cpp normal_form.cpp numbers.cpp
    parser.cpp reader.cpp text_printer.cpp written_call.cpp
  LINKS primitiva::gmpxx)
