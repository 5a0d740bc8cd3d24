using System.Reflection;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Codecs.Deflate;
using TexCluster.Imaging.Codecs.Png;
using TexCluster.Synthesis.Methods.Coherent.Cutting;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Painting;
using TexCluster.Synthesis.Methods.Coherent.Placing;
using TexCluster.Synthesis.Methods.Coherent.Training;

namespace TexCluster.Client.Running;

/// <summary>
/// Kernels are compiled for this processor at their first call, one after another, while other threads wait for them.
/// A job starts with steps that leave a core idle, and this uses it to compile the default method's kernels early.
/// </summary>
internal static class KernelWarmUp
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Static | BindingFlags.Instance;

    public static void Start() => new Thread(Compile) { IsBackground = true, Name = "warm-up" }.Start();

    private static void Compile()
    {
        try
        {
            // In the order of their use. To search an assembly for them would load all its types, which costs as much.
            Type[] owners =
            [
                typeof(Appearance), typeof(FeaturePyramid), typeof(ToneMap), typeof(CostMap), typeof(Cutter),
                typeof(CutPath), typeof(PieceBlock), typeof(Painter), typeof(Fade), typeof(PngRowFilter),
                typeof(Adler32), typeof(Deflater),
            ];
            foreach (var kernel in owners.SelectMany(KernelsOf))
            {
                RuntimeHelpers.PrepareMethod(kernel.MethodHandle);
            }
        }
        catch (Exception)
        {
            // The job meets the same fault, such as a lack of memory, on a thread where it can be reported.
        }
    }

    private static IEnumerable<MethodInfo> KernelsOf(Type owner) => owner.GetMethods(Declared)
        .Where(method => method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization))
        .Where(method => !method.ContainsGenericParameters);
}
