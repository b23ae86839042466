primitiva_library(suites
  SOURCES
    batch.cpp grade.cpp journal.cpp json_suite.cpp process.cpp rubi_suite.cpp runner.cpp
    selection.cpp suite.cpp worker.cpp
    systems/built_in.cpp systems/conversation.cpp systems/dialect.cpp systems/dialects.cpp
    systems/foreign_forms.cpp systems/line_protocol.cpp systems/programs.cpp systems/registry.cpp
  LINKS primitiva::reports primitiva::verifier primitiva::integrator)
primitiva_embed(primitiva_suites
  systems/scripts/maxima.mac systems/scripts/fricas.input systems/scripts/giac.xcas
  systems/scripts/sympy_driver.py)

primitiva_tests(suites SOURCES tests/suites_test.cpp tests/systems_test.cpp LINKS primitiva::suites)
