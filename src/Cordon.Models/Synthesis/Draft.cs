using Cordon.Models.Runs;
using Cordon.Models.Synthesis.Days;
using Cordon.Models.Synthesis.Homes;
using Cordon.Models.Synthesis.Sites;

namespace Cordon.Models.Synthesis;

/// <summary>A population in the making: its people have homes and days, and its other places are being added.</summary>
internal sealed record Draft(Census Census, SynthesisRules Rules, Residents Residents, WeekPlans Plans, SiteList Sites, BatchRunner Runner);
