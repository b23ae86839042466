primitiva_library(syntax
  SOURCES
    functions.cpp latex_printer.cpp layout.cpp logic.cpp lexer.cpp node.cpp normal_form.cpp numbers.cpp
    parser.cpp reader.cpp text_printer.cpp token_stream.cpp written_call.cpp
    constant_letters.cpp notes.cpp spoken_integral.cpp
    latex/cursor.cpp latex/excerpt.cpp latex/integrals.cpp latex/letters.cpp latex/names.cpp
    latex/notations.cpp latex/parser.cpp latex/reader.cpp latex/tokens.cpp
    leaf_size/constant_factors.cpp leaf_size/constant_sign.cpp leaf_size/leaf_size.cpp
    leaf_size/wolfram_arithmetic.cpp
  LINKS primitiva::gmpxx)

primitiva_tests(syntax
  SOURCES
    tests/latex_test.cpp tests/leaf_size_test.cpp tests/normal_form_test.cpp
    tests/other_systems_test.cpp tests/printer_test.cpp tests/reader_test.cpp
  LINKS primitiva::syntax)
