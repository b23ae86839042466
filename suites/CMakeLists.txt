primitiva_library(suites
  SOURCES
    batch.cpp definite_problem.cpp grade.cpp journal.cpp process.cpp release.cpp remeasure.cpp
    runner.cpp selection.cpp suite.cpp worker.cpp
    formats/detection.cpp formats/json_suite.cpp formats/list_suite.cpp formats/records.cpp
    formats/table_suite.cpp formats/text_suite.cpp
    systems/built_in.cpp systems/conversation.cpp systems/definite_calls.cpp systems/dialect.cpp
    systems/dialects.cpp systems/foreign_forms.cpp systems/foreign_text.cpp
    systems/line_protocol.cpp systems/programs.cpp systems/registry.cpp systems/sheets.cpp
  LINKS primitiva::reports primitiva::indefinite)
primitiva_embed(primitiva_suites
  systems/scripts/maxima.mac systems/scripts/fricas.input systems/scripts/giac.xcas
  systems/scripts/sympy_driver.py)
set_property(SOURCE systems/built_in.cpp PROPERTY COMPILE_DEFINITIONS
  PRIMITIVA_VERSION="${PROJECT_VERSION}")

primitiva_tests(suites
  SOURCES
    tests/conventions_test.cpp tests/formats_test.cpp tests/suites_test.cpp tests/systems_test.cpp
  LINKS primitiva::suites)

primitiva_library(generator
  SOURCES
    generator/algebraic.cpp generator/derivative.cpp generator/dice.cpp generator/disguise.cpp
    generator/forms.cpp generator/generator.cpp generator/one_fraction.cpp generator/probe.cpp
    generator/singularities.cpp generator/towers.cpp generator/transcendental.cpp
  LINKS primitiva::syntax primitiva::arb)
primitiva_embed(primitiva_generator
  generator/forms/names.forms generator/forms/trig.forms generator/forms/exponential.forms
  generator/forms/logarithm.forms generator/forms/inverse.forms generator/forms/special.forms)
set_target_properties(primitiva_generator PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
primitiva_tests(generator SOURCES tests/generator_test.cpp
  LINKS primitiva::generator primitiva::integrator primitiva::reports primitiva::verifier)
