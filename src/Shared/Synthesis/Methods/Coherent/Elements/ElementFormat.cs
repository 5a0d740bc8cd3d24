using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Elements.Stones;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>The tag that starts the elements' part of a model file.</summary>
internal enum ElementKind
{
    Courses,
    Stones,

    /// <summary>No elements were found, but the exemplar may have joints.</summary>
    None,
}

/// <summary>The elements' part of a model file, as docs/model-format.md gives it.</summary>
internal static class ElementFormat
{
    /// <summary>Starts a body that has elements, where a plain one has its exemplar's width.</summary>
    public const int Mark = -1;

    public static FoundElements Read(ModelReader reader, Image exemplar) =>
        (ElementKind)reader.ReadInt("its kind of elements", int.MinValue, int.MaxValue) switch
        {
            ElementKind.Courses => new(CoursesFormat.Read(reader, exemplar)),
            ElementKind.Stones => new(StoneFormat.Read(reader, exemplar)),
            ElementKind.None => new(null, MayHaveJoints: true),
            _ => throw new InvalidDataException("its kind of elements is not valid"),
        };
}
