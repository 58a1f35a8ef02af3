using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>What a set of draws is for. Those that are reported are never the ones that a search has seen.</summary>
internal enum DrawUse { Reported, Searched, Rough }

/// <summary>Something that a study is unsure of.</summary>
internal abstract class UncertainInput(string key)
{
    /// <summary>The positions of the ends of a 95 % range, and of its middle.</summary>
    public const double Low = 0.025, Middle = 0.5, High = 0.975;

    /// <summary>The key of the study that its values go to.</summary>
    public string Key => key;

    /// <summary>What tables call it.</summary>
    public virtual string Name => key;

    /// <param name="position">The share of its distribution that lies below the value.</param>
    public abstract double ValueAt(double position, DrawUse use);

    public abstract Setting SettingOf(double value);
}
