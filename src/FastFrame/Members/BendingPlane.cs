namespace FastFrame;

/// <summary>What a member's releases mean for its two end moments in one plane. Each release takes one of them away.</summary>
/// <param name="ends">The releases.</param>
/// <param name="moment">The component of the plane's moment.</param>
/// <param name="shear">The component of its shear.</param>
/// <param name="shearPerMoment">The shear that a unit sum of the end moments causes.</param>
internal readonly struct BendingPlane(in EndConditions ends, int moment, int shear, double shearPerMoment)
{
    private readonly bool startHinged = ends.StartFree.Has(moment);
    private readonly bool endHinged = ends.EndFree.Has(moment);
    private readonly bool endSlides = ends.EndFree.Has(shear);
    private readonly bool slides = (ends.StartFree | ends.EndFree).Has(shear);

    /// <summary>How many independent pairs of end moments remain.</summary>
    public int Rank => 2 - (startHinged ? 1 : 0) - (endHinged ? 1 : 0) - (slides ? 1 : 0);

    public Bending Stiffness(in Bending flexibility)
    {
        if (Rank != 1)
            return Rank == 2 ? flexibility.Inverse() : default;
        (double start, double end) = startHinged ? (0, 1) : endHinged ? (1, 0) : (1, -1);
        double k = 1 / ((start * start * flexibility.Start) + (2 * start * end * flexibility.Coupling) + (end * end * flexibility.End));
        return new Bending(k * start * start, k * start * end, k * end * end);
    }

    /// <summary>End moments that leave the releases without force, given section forces that are zero at the start.</summary>
    public (double Start, double End) Relieving(in Vector6 atEnd)
    {
        double sum = endSlides ? -atEnd[shear] / shearPerMoment : 0, end = endHinged ? -atEnd[moment] : sum;
        return (slides ? sum - end : 0, end);
    }

    /// <summary>The slide and the turn of the start that, with any slips of the end, make up two end rotations.</summary>
    public (double Slide, double Turn) StartSlips(double startGap, double endGap)
    {
        double bySliding = !slides ? 0 : startHinged ? endGap : startGap;
        return (bySliding / shearPerMoment, bySliding - startGap);
    }
}
