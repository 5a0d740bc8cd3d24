using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>Which element of its courses each pixel of an exemplar belongs to.</summary>
internal static class CourseLabels
{
    public static int[] Of(Courses courses, Size size)
    {
        var labels = new int[size.Area];
        Array.Fill(labels, -1);
        var (breadth, first) = (courses.IsUpright ? size.Width : size.Height, 0);
        foreach (var course in courses.All)
        {
            var heads = courses.AreStrips ? [default, new(courses.Length, courses.Length)] : course.Heads;
            var (from, to) = (Math.Min(heads[0].Top, heads[0].Bottom), Math.Max(heads[^1].Top, heads[^1].Bottom));
            for (var along = (int)from - 1; along <= to; along++)
            {
                var top = BedColumn.Under(courses, course.Top.Places, along + 0.5);
                var bottom = BedColumn.Under(courses, course.Bottom.Places, along + 0.5);
                for (var (across, passed) = ((int)Math.Ceiling(top - 0.5), 0); across + 0.5 < bottom; across++)
                {
                    passed = HeadsBefore(heads, passed, along + 0.5, (across + 0.5 - top) / (bottom - top));
                    if (passed > 0 && passed < heads.Length
                        && (courses.WrapsAlong || (uint)along < courses.Length)
                        && (courses.WrapsAcross || (uint)across < breadth))
                    {
                        var (x, y) = (Raster.Index(along, courses.Length, true), Raster.Index(across, breadth, true));
                        labels[courses.IsUpright ? (x * size.Width) + y : (y * size.Width) + x] = first + passed - 1;
                    }
                }
            }

            first += heads.Length - 1;
        }

        return labels;
    }

    private static int HeadsBefore(HeadJoint[] heads, int guess, double along, double depth)
    {
        while (guess > 0 && heads[guess - 1].At(depth) > along)
        {
            guess--;
        }

        while (guess < heads.Length && heads[guess].At(depth) <= along)
        {
            guess++;
        }

        return guess;
    }
}
