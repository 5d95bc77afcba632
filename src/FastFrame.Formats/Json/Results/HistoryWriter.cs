namespace FastFrame.Formats;

/// <summary>Writes time histories.</summary>
internal static class HistoryWriter
{
    public static void Write(JsonOutput output, HistoryResults results)
    {
        output.Open("cases", '{');
        foreach (CaseHistory history in results.Cases)
        {
            output.Open(history.Id, '{');
            output.Number("dt", history.Dt);
            output.Open("rayleigh", '{');
            output.Number("mass", history.Damping.Mass);
            output.Number("stiffness", history.Damping.Stiffness);
            output.Numbers("periods", [history.Damping.FirstPeriod, history.Damping.SecondPeriod]);
            output.Close();
            output.Open("probes", '{');
            foreach (ProbeHistory probe in history.Probes)
            {
                output.Open(probe.Id, '{');
                foreach ((string name, double value) in (ReadOnlySpan<(string, double)>)[("max", probe.Extremes.Max), ("maxAt", probe.Extremes.MaxAt),
                    ("min", probe.Extremes.Min), ("minAt", probe.Extremes.MinAt)])
                {
                    output.Number(name, value);
                }

                output.Numbers("values", probe.Values);
                output.Close();
            }
            output.Close();
            output.ByNode("peakDisplacements", results.Model, history.Peaks);
            output.Close();
        }
        output.Close();
    }
}
