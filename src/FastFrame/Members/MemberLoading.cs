namespace FastFrame;

/// <summary>The loads on one member in one case, in member axes, and the basic forces that they cause between held joints.</summary>
internal readonly record struct MemberLoading(Vector3D Intensity, Basic FixedForces)
{
    public static MemberLoading Of(Vector3D intensity, Compliance c, in Element element)
    {
        // The deformations ∫ bᵀ c s dx of the simple beam, which the fixed-end forces undo.
        double length = element.Length, cube = length * length * length / 24;
        double aboutZ = intensity.Y * cube * (c.AboutZ ?? 0), aboutY = -intensity.Z * cube * (c.AboutY ?? 0);
        return new MemberLoading(intensity, element.Stiffness.Times(new Basic(0, 0, -aboutZ, aboutZ, -aboutY, aboutY)));
    }

    /// <summary>The section forces in the simple beam, whose ends share the axial load equally.</summary>
    public Vector6 SectionForces(double x, double length)
    {
        double parabola = x * (length - x) / 2;
        return new Vector6(((length / 2) - x) * Intensity, new Vector3D(0, parabola * Intensity.Z, -parabola * Intensity.Y));
    }
}
