using Cordon.Models.Policies;

namespace Cordon.Studies.Loading;

/// <summary>The parts of a study under one set of values of its uncertain inputs.</summary>
/// <param name="Policies">The named ones, which may be uncertain too.</param>
internal sealed record Draw(StudyModels Models, StudyFigures Figures, IReadOnlyList<Policy> Policies);

/// <summary>How a study is loaded with other values, on the people whom one model runs on.</summary>
/// <param name="AsWritten">With the study's own values.</param>
internal sealed record DrawSource(Draw AsWritten, Func<double[], Draw> With);
