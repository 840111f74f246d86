#include "featcat/src/occt/bridge.rs.h"

#include <BRepAlgoAPI_Defeaturing.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <IGESControl_Reader.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Quantity_ColorRGBA.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <ShapeFix_Shape.hxx>
#include <ShapeFix_Solid.hxx>
#include <StepData_StepModel.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <TopAbs.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <cmath>
#include <set>
#include <sstream>
#include <stdexcept>
#include <vector>

namespace featcat {
namespace {

// Gaps up to these sizes in millimetres are sewn, the least first, so that small faces survive where they can.
constexpr double GAPS[] = {1e-3, 1e-2, 1e-1};

void require(bool holds, const char *otherwise) {
  if (!holds) throw std::runtime_error(otherwise);
}

std::istringstream stream(Bytes bytes) { return std::istringstream(std::string(bytes.begin(), bytes.end())); }

// Products with their names, colours and assembly.
class Document {
public:
  Document() : document(new TDocStd_Document("BinXCAF")), shapes(XCAFDoc_DocumentTool::ShapeTool(document->Main())) {
    // The kernel would otherwise print its progress among featcat's results.
    Message::DefaultMessenger()->ChangePrinters().Clear();
    XCAFDoc_DocumentTool::SetLengthUnit(document, 1, UnitsMethods_LengthUnit_Millimeter);
  }

  void add(const TopoDS_Shape &shape, rust::Str name) {
    require(!shape.IsNull() && TopExp_Explorer(shape, TopAbs_FACE).More(), "it holds no faces");
    TDataStd_Name::Set(shapes->AddShape(shape, false), TCollection_ExtendedString(std::string(name).c_str(), true));
  }

  void read(STEPCAFControl_Reader &reader, Bytes step) {
    auto in = stream(step);
    require(reader.ReadStream("part", in) == IFSelect_RetDone && reader.Transfer(document), "it is not valid STEP");
    // The kernel takes a product with a solid and some construction geometry for an assembly, and names its members
    // after their types.
    for (const TDF_Label &part : parts()) {
      TDF_LabelSequence uses;
      Handle(TDataStd_Name) own, product;
      if (part.FindAttribute(TDataStd_Name::GetID(), own) && XCAFDoc_ShapeTool::GetUsers(part, uses) == 1 &&
          own->Get() == TopAbs::ShapeTypeToString(XCAFDoc_ShapeTool::GetShape(part).ShapeType()) &&
          uses.First().Father().FindAttribute(TDataStd_Name::GetID(), product))
        own->Set(product->Get());
    }
  }

  // The labels of the prototypes that have a shape of their own.
  std::vector<TDF_Label> parts() const {
    TDF_LabelSequence all;
    shapes->GetShapes(all);
    std::vector<TDF_Label> found;
    for (const TDF_Label &label : all)
      if (!XCAFDoc_ShapeTool::IsAssembly(label)) found.push_back(label);
    return found;
  }

  // Gives a prototype a new shape; what `history` says became of a face or solid keeps its colour.
  void replace(const TDF_Label &part, const TopoDS_Shape &shape, const Handle(BRepTools_History) & history) {
    auto colors = XCAFDoc_DocumentTool::ColorTool(document->Main());
    TDF_LabelSequence members;
    XCAFDoc_ShapeTool::GetSubShapes(part, members);
    std::vector<std::pair<TopoDS_Shape, Quantity_ColorRGBA>> painted;
    for (const TDF_Label &member : members) {
      TopoDS_Shape old = XCAFDoc_ShapeTool::GetShape(member);
      Quantity_ColorRGBA color;
      if (colors->GetColor(member, XCAFDoc_ColorSurf, color) || colors->GetColor(member, XCAFDoc_ColorGen, color)) {
        painted.emplace_back(old, color);
        if (!history.IsNull() && BRepTools_History::IsSupportedType(old))
          for (const TopoDS_Shape &piece : history->Modified(old)) painted.emplace_back(piece, color);
      }
      member.ForgetAllAttributes();
    }
    shapes->SetShape(part, shape);
    for (const auto &[piece, color] : painted)
      if (TDF_Label member = shapes->AddSubShape(part, piece); !member.IsNull())
        colors->SetColor(member, color, XCAFDoc_ColorSurf);
  }

  rust::Vec<uint8_t> write(double unit) {
    shapes->UpdateAssemblies();
    STEPCAFControl_Writer writer;
    StepData_ConfParameters settings;
    settings.InitFromStatic();
    settings.WriteSurfaceCurMode = false;
    for (auto [size, known] : {std::pair{25.4, UnitsMethods_LengthUnit_Inch}, {304.8, UnitsMethods_LengthUnit_Foot},
                               {10., UnitsMethods_LengthUnit_Centimeter}, {1000., UnitsMethods_LengthUnit_Meter}})
      if (std::abs(unit / size - 1) < 1e-6) settings.WriteUnit = known;
    std::ostringstream out;
    require(writer.Transfer(document, settings) && writer.WriteStream(out) == IFSelect_RetDone, "it can't be written");
    const std::string text = out.str();
    rust::Vec<uint8_t> bytes;
    bytes.reserve(text.size());
    for (char byte : text) bytes.push_back(static_cast<uint8_t>(byte));
    return bytes;
  }

private:
  Handle(TDocStd_Document) document;
  Handle(XCAFDoc_ShapeTool) shapes;
};

TopoDS_Shape sewn(const TopoDS_Shape &faces) {
  TopoDS_Shape best = faces;
  int fewest = -1;
  for (double gap : GAPS) {
    BRepBuilderAPI_Sewing sewing(gap);
    sewing.Add(faces);
    sewing.Perform();
    if (fewest < 0 || sewing.NbFreeEdges() < fewest) best = sewing.SewedShape(), fewest = sewing.NbFreeEdges();
    if (fewest == 0) break;
  }
  return best;
}

// Sews the faces that belong to no solid, and makes a solid of each shell that closes. With `heal`, the faces of
// invalid solids are sewn anew as well, and the result is fixed.
TopoDS_Shape mended(const TopoDS_Shape &shape, bool heal) {
  BRep_Builder builder;
  TopoDS_Compound result, loose;
  builder.MakeCompound(result);
  builder.MakeCompound(loose);
  auto add_sewn = [&](const TopoDS_Shape &faces) {
    const TopoDS_Shape joined = sewn(faces);
    for (TopExp_Explorer shell(joined, TopAbs_SHELL); shell.More(); shell.Next()) {
      const bool closed = BRep_Tool::IsClosed(shell.Current());
      builder.Add(result, closed ? ShapeFix_Solid().SolidFromShell(TopoDS::Shell(shell.Current())) : shell.Current());
    }
    for (TopExp_Explorer face(joined, TopAbs_FACE, TopAbs_SHELL); face.More(); face.Next())
      builder.Add(result, face.Current());
  };
  for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next()) {
    if (heal && !BRepCheck_Analyzer(solid.Current()).IsValid())
      add_sewn(solid.Current());
    else
      builder.Add(result, solid.Current());
  }
  for (TopExp_Explorer face(shape, TopAbs_FACE, TopAbs_SOLID); face.More(); face.Next())
    builder.Add(loose, face.Current());
  if (loose.NbChildren() > 0) add_sewn(loose);
  const TopoDS_Shape whole = result.NbChildren() == 1 ? TopoDS_Iterator(result).Value() : result;
  if (!heal) return whole;
  ShapeFix_Shape fix(whole);
  fix.Perform();
  return fix.Shape();
}

} // namespace

rust::Vec<uint8_t> read_iges(rust::Str path, rust::Str name) {
  Document document;
  IGESControl_Reader reader;
  require(reader.ReadFile(std::string(path).c_str()) == IFSelect_RetDone, "it is not valid IGES");
  reader.TransferRoots();
  document.add(mended(reader.OneShape(), false), name);
  return document.write(1);
}

rust::Vec<uint8_t> read_brep(Bytes bytes, rust::Str name) {
  Document document;
  TopoDS_Shape shape;
  auto in = stream(bytes);
  // The kernel doesn't check its reads, and would go on for ever at the end of a truncated file.
  in.exceptions(std::ios::failbit | std::ios::badbit);
  try {
    BRepTools::Read(shape, in, BRep_Builder());
  } catch (const std::exception &) {
    throw std::runtime_error("it is truncated or damaged");
  }
  document.add(mended(shape, false), name);
  return document.write(1);
}

rust::Vec<uint8_t> heal_step(Bytes step, double unit) {
  Document document;
  STEPCAFControl_Reader reader;
  document.read(reader, step);
  for (const TDF_Label &part : document.parts())
    document.replace(part, mended(XCAFDoc_ShapeTool::GetShape(part), true), nullptr);
  return document.write(unit);
}

Defeatured remove_faces(Bytes step, rust::Slice<const uint64_t> faces, double unit) {
  Document document;
  STEPCAFControl_Reader reader;
  document.read(reader, step);
  const std::set<uint64_t> wanted(faces.begin(), faces.end());
  const auto model = reader.Reader().StepModel();
  const auto transfer = reader.Reader().WS()->TransferReader()->TransientProcess();
  std::vector<std::pair<uint64_t, TopoDS_Shape>> named;
  for (int at = 1; at <= model->NbEntities(); ++at)
    if (const uint64_t number = model->IdentLabel(model->Value(at)); wanted.count(number)) {
      const TopoDS_Shape pieces = TransferBRep::ShapeResult(transfer, model->Value(at));
      for (TopExp_Explorer face(pieces, TopAbs_FACE); face.More(); face.Next())
        named.emplace_back(number, face.Current());
    }

  Defeatured result;
  for (const TDF_Label &part : document.parts()) {
    const TopoDS_Shape shape = XCAFDoc_ShapeTool::GetShape(part);
    TopTools_IndexedMapOfShape own;
    TopExp::MapShapes(shape, TopAbs_FACE, own);
    BRepAlgoAPI_Defeaturing removal;
    for (const auto &[number, face] : named)
      if (own.Contains(face)) removal.AddFaceToRemove(face);
    if (removal.FacesToRemove().IsEmpty()) continue;
    removal.SetShape(shape);
    removal.Build();
    if (!removal.IsDone() || !BRepCheck_Analyzer(removal.Shape()).IsValid()) continue;
    for (const auto &[number, face] : named)
      if (own.Contains(face) && removal.IsDeleted(face)) result.removed.push_back(number);
    document.replace(part, removal.Shape(), removal.History());
  }
  result.step = document.write(unit);
  return result;
}

} // namespace featcat
