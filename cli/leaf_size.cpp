#include "cli/commands.h"
#include "syntax/reader.h"

namespace primitiva::cli {

int leaf_size_command(Arguments& arguments) {
  std::string text;
  arguments.add("EXPR", text, "Counted as by Wolfram's LeafCount");
  arguments.required();
  arguments.examples({"leaf-size '2*(1+x)^(3/2)/3'"});
  arguments.parse();
  const syntax::TypedInput input = syntax::read_typed(text);
  tell(input.notes);
  if (input.variable) tell({"note: counted without the integral around it"});
  std::cout << syntax::leaf_size(input.expr) << '\n';
  return exit_success;
}

}  // namespace primitiva::cli
