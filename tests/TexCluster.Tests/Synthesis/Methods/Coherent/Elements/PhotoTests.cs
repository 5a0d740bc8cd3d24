using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;
using TexCluster.Synthesis.Methods.Coherent.Elements.Laying;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Methods.Coherent.Elements;

/// <summary>Finding courses with no height to go by.</summary>
public class PhotoTests
{
    private static readonly JointChannels ByColour = new(-1, -1, 0, 3);

    [Theory]
    [InlineData(0, false)]
    [InlineData(0.02, false)]
    [InlineData(-0.052, false)]
    [InlineData(0.04, true)]
    public void Every_joint_of_a_slanted_photo_is_found_in_mortar_that_differs_only_in_hue(double slope, bool upright)
    {
        var bond = new RunningBond(60, 26, 4) { Slope = slope };

        var courses = CourseFinder.Find(Photo(bond, new Size(340, 340), upright), ByColour);

        Assert.Equal(upright, courses.IsUpright);
        Assert.InRange(courses.Count, 40, 70);
        Assert.All(new Bond(courses).Elements, element =>
        {
            var (top, bottom) = (element.Course.Top.Places, element.Course.Bottom.Places);
            var (x, y) = (element.Left.Top, BedColumn.Under(courses, top, element.Left.Top));
            var (u, v) = (element.Left.Bottom, BedColumn.Under(courses, bottom, element.Left.Bottom));

            Assert.Equal(60, element.Length, 1.5);
            Assert.True(bond.IsJoint(x, y) && bond.IsJoint(u, v) && bond.IsJoint((x + u) / 2, (y + v) / 2));
        });
    }

    [Theory]
    [InlineData(2, 2, 200, 100, 8)]
    [InlineData(3, 4, 200, 130, 36)]
    public void A_close_view_that_tiles_is_found_however_wide_its_mortar(
        int across, int down, int length, int height, int joint)
    {
        var photo = Photo(new RunningBond(length, height, joint), new Size(across * length, down * height));

        var courses = CourseFinder.Find(photo, ByColour);

        Assert.Equal(across * down, courses.Count);
        Assert.All(courses.All.SelectMany(course => course.Lengths), found => Assert.Equal(length, found, 2.0));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_normal_map_alone_shows_the_middles_of_the_joints(bool isGreenDown)
    {
        var bond = new RunningBond(60, 30, 6);
        var normals = Draw(new Size(300, 240), Rgb, (x, y, channel) => channel switch
        {
            0 => 0.5f + (0.3f * (Depth(x + 1, y) - Depth(x - 1, y))),
            1 => 0.5f + ((isGreenDown ? 0.3f : -0.3f) * (Depth(x, y + 1) - Depth(x, y - 1))),
            _ => 1,
        });

        var courses = CourseFinder.Find(normals, new(-1, -1, -1, 0) { Normal = 0, IsGreenDown = isGreenDown });

        Assert.Equal(40, courses.Count);
        Assert.All(courses.All, course => Assert.Equal(0, Math.IEEERemainder(course.Top.Places[0] + 10, 30), 1.0));

        float Depth(int x, int y) => bond.IsJoint(x + 0.5, y + 0.5) ? 1 : 0;
    }

    /// <summary>Every brick has two cracks, of which one is half as deep as a joint.</summary>
    [Fact]
    public void Counts_rescue_a_wall_that_is_too_doubtful_and_wrong_ones_give_nothing()
    {
        var (bond, grain) = (new RunningBond(60, 30, 4), new Random(3));
        var photo = Draw(new Size(300, 240), Rgb, (x, y, _) => (0.03f * grain.NextSingle())
            + (bond.IsJoint(x + 0.5, y + 0.5) ? 0.2f : bond.IsHead(x + 20.5, y + 0.5) ? 0.44f : 0.7f)
            - (bond.IsHead(x + 40.5, y + 0.5) ? 0.15f : 0));

        var courses = CourseFinder.Find(photo, ByColour, null, new Size(5, 8));

        Assert.NotEqual(40, CourseFinder.Find(photo, ByColour)?.Count);
        Assert.Equal(40, courses.Count);
        Assert.All(courses.All.SelectMany(course => course.Lengths), found => Assert.Equal(60, found, 1.0));
        Assert.Null(CourseFinder.Find(photo, ByColour, null, new Size(8, 3)));
        Assert.Null(CourseFinder.Find(Sample("pebbles"), ByColour, null, new Size(5, 8)));
    }

    [Theory]
    [InlineData(true, false, true)]
    [InlineData(false, false, false)]
    [InlineData(true, true, false)]
    public void Bands_are_boards_only_if_they_have_a_grain_and_no_order(bool hasGrain, bool alternate, bool areBoards)
    {
        var random = new Random(4);
        var streaks = Enumerable.Range(0, 240).Select(_ => random.NextSingle()).ToArray();
        float[] tones = [0.5f, 0.62f, 0.55f, 0.7f, 0.68f, 0.52f, 0.66f, 0.58f];
        var bands = Draw(new Size(240, 240), Rgb, (_, y, _) => (y + 10) % 30 < 3 ? 0.1f
            : (alternate ? tones[(y + 10) / 30 % 2] : tones[(y + 10) / 30 % 8])
                + (hasGrain ? 0.05f * streaks[y] : 0) + (0.02f * random.NextSingle()));

        Assert.Equal(areBoards ? "8 boards without ends" : "", $"{CourseFinder.Find(bands, ByColour)}");
    }

    [Fact]
    public void The_rings_of_one_piece_of_wood_are_no_boards()
    {
        var rings = Draw(new Size(300, 300), Rgb, (x, y, _) =>
            0.3f + (0.3f * (((y + 3 + (2 * MathF.Sin((x / 40f) + (y / 90f)))) / 20) % 1)));

        Assert.Null(CourseFinder.Find(rings, ByColour));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void A_herringbone_has_no_courses(int ratio)
    {
        const int Side = 16;
        var paving = Draw(new Size(256, 256), Rgb, (x, y, _) =>
        {
            var step = (((x / Side) - (y / Side)) % (2 * ratio) + (2 * ratio)) % (2 * ratio);
            var (left, top) = (x % Side < 2, y % Side < 2);
            return (step < ratio ? top || (left && step == 0) : left || (top && step == (2 * ratio) - 1)) ? 0.1f : 0.6f;
        });

        Assert.Null(CourseFinder.Find(paving, ByColour));
    }

    /// <summary>Red bricks of many tones, in grey mortar of the same mean tone.</summary>
    private static Image Photo(RunningBond bond, Size size, bool upright = false)
    {
        var random = new Random(1);
        var grain = Enumerable.Range(0, (int)size.Area).Select(_ => 0.2f * random.NextSingle()).ToArray();
        return Draw(size, Rgb, (x, y, channel) => grain[(y * size.Width) + x] + (0.02f * random.NextSingle())
            + ((upright ? bond.IsJoint(y + 0.5, x + 0.5) : bond.IsJoint(x + 0.5, y + 0.5)) ? 0.4f
                : channel == 0 ? 0.6f : 0.3f));
    }

    /// <summary>Its first bed joint has its middle a third of a course above the origin.</summary>
    private sealed record RunningBond(int Length, int Height, int Joint)
    {
        public double Slope { get; init; }

        public bool IsJoint(double x, double y) => IsHead(x, y) || IsNear(Across(x, y), Height);

        public bool IsHead(double x, double y) =>
            IsNear(x + (Slope * y) + (Length / 4) + (Math.Floor(Across(x, y) / Height) * Length / 2), Length);

        private double Across(double x, double y) => y - (Slope * x) + (Height / 3);

        private bool IsNear(double place, int pitch) => Math.Abs(Math.IEEERemainder(place, pitch)) < Joint / 2.0;
    }
}
