using System.Runtime.Intrinsics;

namespace TexCluster.Client.Reporting;

/// <summary>What is running, and on what.</summary>
internal static class Build
{
    public static string Version => typeof(Build).Assembly.GetName().Version!.ToString(3);

    /// <summary>The widest vectors that the runtime accelerates here, or 0 for none.</summary>
    public static int VectorBits =>
        Vector512.IsHardwareAccelerated ? 512
        : Vector256.IsHardwareAccelerated ? 256
        : Vector128.IsHardwareAccelerated ? 128
        : 0;

    public static string Description =>
        $"texcluster {Version} (.NET {Environment.Version}, {(VectorBits == 0 ? "no" : $"{VectorBits}-bit")} vectors)";
}
