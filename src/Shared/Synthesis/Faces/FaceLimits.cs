namespace TexCluster.Synthesis.Faces;

/// <summary>What the faces of a sample keep within, and so what a whole element looks like.</summary>
internal sealed record FaceLimits(
    FaceLimits.Range Width, FaceLimits.Range Height, FaceLimits.Range Side, double MinCompactness, double MaxFade)
{
    /// <summary>Another piece of the same wall has elements a little beyond the sample's.</summary>
    private const double LengthSlack = 0.2, SideSlack = 0.15, CompactnessSlack = 0.03, FadeFactor = 2;

    /// <summary>A fade of two 8-bit levels is not seen.</summary>
    private const double InvisibleFade = 2.0 / 255;

    /// <summary>Fewer faces that are seen from end to end say nothing of a length.</summary>
    private const int MinKnown = 3;

    public static FaceLimits Of(Face[] faces) => new(
        RangeOf(faces, face => face.Width, face => face.IsCutAcross, LengthSlack),
        RangeOf(faces, face => face.Height, face => face.IsCutDown, LengthSlack),
        RangeOf(faces, face => face.Side, face => face.IsCut, SideSlack),
        Quantile(faces, face => face.IsBitten ? 1 : face.Compactness, 0.1) - CompactnessSlack,
        Math.Max(FadeFactor * Quantile(faces, face => face.Fade, 0.97), InvisibleFade));

    public bool Admit(Face face) => face.Compactness >= MinCompactness && face.Fade <= MaxFade
        && Width.Holds(face.Width, face.IsCutAcross) && Height.Holds(face.Height, face.IsCutDown)
        && Side.Holds(face.Side, face.IsCut);

    /// <summary>A face that the picture's edge cuts is at least as large as it looks.</summary>
    private static Range RangeOf(Face[] faces, Func<Face, double> length, Predicate<Face> isCut, double slack)
    {
        var known = Array.FindAll(faces, face => !isCut(face));
        return known.Length < MinKnown || 4 * known.Sum(face => face.Core) < faces.Sum(face => face.Core)
            ? new Range(0, double.MaxValue)
            : new Range(
                (1 - slack) * Quantile(known, length, 0.02),
                (1 + slack) * Math.Max(Quantile(known, length, 0.97), Quantile(faces, length, 0.9)));
    }

    /// <summary>By area, so that chips count for little.</summary>
    private static double Quantile(Face[] faces, Func<Face, double> value, double share)
    {
        var left = share * faces.Sum(face => face.Core);
        return value(faces.OrderBy(value).First(face => (left -= face.Core) <= 0));
    }

    internal sealed record Range(double Least, double Most)
    {
        public bool Holds(double length, bool isCut) => length <= Most && (isCut || length >= Least);
    }
}
