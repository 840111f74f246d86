// What featcat asks of Open CASCADE. Every function returns the text of a STEP file; `unit` is its length unit in
// millimetres.
#pragma once

#include <Standard_Failure.hxx>
#include <exception>

#include "rust/cxx.h"

// cxx catches only std::exception by itself, and the kernel's exceptions are not of that family.
namespace rust::behavior {
template <typename Try, typename Fail> static void trycatch(Try &&call, Fail &&fail) noexcept try {
  call();
} catch (const Standard_Failure &failure) {
  fail(*failure.GetMessageString() ? failure.GetMessageString() : failure.DynamicType()->Name());
} catch (const std::exception &failure) {
  fail(failure.what());
} catch (...) {
  fail("an unknown exception");
}
} // namespace rust::behavior

namespace featcat {
struct Defeatured;
using Bytes = rust::Slice<const uint8_t>;

rust::Vec<uint8_t> read_iges(rust::Str path, rust::Str name);
rust::Vec<uint8_t> read_brep(Bytes bytes, rust::Str name);
rust::Vec<uint8_t> heal_step(Bytes step, double unit);
Defeatured remove_faces(Bytes step, rust::Slice<const uint64_t> faces, double unit);
} // namespace featcat
