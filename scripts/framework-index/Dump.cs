// Prints a line for each public type of the assemblies given as arguments, with tabs between its fields:
// assembly file, ID, ID of the enclosing type, kind, type parameters, bases, members.
// extractors/dotnet/framework.ts says how type parameters and members are written.
using System;
using System.Collections.Generic;
using System.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

var references = args.Select(path => MetadataReference.CreateFromFile(path)).ToList();
var compilation = CSharpCompilation.Create("Dump", references: references);
foreach (var reference in references)
{
    if (compilation.GetAssemblyOrModuleSymbol(reference) is not IAssemblySymbol assembly) continue;
    foreach (var type in TypesIn(assembly.GlobalNamespace))
    {
        var id = IdOf(type);
        var bases = type.Interfaces.Where(IsVisible).Prepend(type.BaseType).Where(each => each != null);
        var members = type.GetMembers()
            .Where(member => member is not ITypeSymbol && IsVisible(member))
            .Where(member => member is not IMethodSymbol { AssociatedSymbol: not null })
            .Select(member => Entry(member, id));
        Console.WriteLine(string.Join('\t', reference.FilePath, id, type.ContainingType is { } outer ? IdOf(outer) : "",
            type.TypeKind == TypeKind.Struct ? "struct" : type.TypeKind.ToString().ToLowerInvariant(),
            string.Join(',', TypeParametersOf(type).Select(WithVariance)),
            string.Join(' ', bases.Select(Signature)), string.Join(' ', members)));
    }
}

static string IdOf(ISymbol symbol) => symbol.GetDocumentationCommentId()[2..];

static string Entry(ISymbol member, string typeId)
{
    var id = member.GetDocumentationCommentId();
    var letter = member.DeclaredAccessibility == Accessibility.Public ? id[0] : char.ToLowerInvariant(id[0]);
    var names = member is IMethodSymbol { Arity: > 0 } method
        ? "|" + string.Join(',', method.TypeParameters.Select(parameter => parameter.Name))
        : "";
    return letter + id[(typeId.Length + 3)..] + names;
}

static IEnumerable<ITypeParameterSymbol> TypeParametersOf(INamedTypeSymbol type) =>
    type.ContainingType is { } outer ? TypeParametersOf(outer).Concat(type.TypeParameters) : type.TypeParameters;

static string WithVariance(ITypeParameterSymbol parameter) =>
    parameter.Variance switch { VarianceKind.Out => "+", VarianceKind.In => "-", _ => "" } + parameter.Name;

static bool IsVisible(ISymbol symbol) =>
    symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal;

static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container) =>
    container.GetMembers().SelectMany(member => member switch
    {
        INamespaceSymbol space => TypesIn(space),
        INamedTypeSymbol { IsExtension: false } type when IsVisible(type) => TypesIn(type).Prepend(type),
        _ => [],
    });

static int OuterArity(INamedTypeSymbol type) => type.ContainingType is { } outer ? outer.Arity + OuterArity(outer) : 0;

// A type as it is written among the parameters of an ID.
static string Signature(ITypeSymbol type) => type switch
{
    ITypeParameterSymbol parameter => $"`{OuterArity(parameter.ContainingType) + parameter.Ordinal}",
    IArrayTypeSymbol array => $"{Signature(array.ElementType)}[]",
    INamedTypeSymbol named =>
        $"{(named.ContainingType is { } outer ? Signature(outer) : named.ContainingNamespace.ToDisplayString())}.{named.Name}"
        + (named.Arity == 0 ? "" : $"{{{string.Join(',', named.TypeArguments.Select(Signature))}}}"),
    _ => "System.Object",
};
