package org.kilotakt.language.scoping;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScope;
import org.eclipse.xtext.scoping.Scopes;
import org.eclipse.xtext.scoping.impl.MapBasedScope;
import org.eclipse.xtext.util.IResourceScopeCache;
import org.kilotakt.language.plan.Document;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.MachineType;
import org.kilotakt.language.plan.Member;
import org.kilotakt.language.plan.PlanPackage;

/**
 * A plan and all that it imports share their names; each kind of declaration has names of its own. A type's parameters
 * hide the plan's values, and those hide the predefined ones.
 */
public class PlanScopeProvider extends AbstractPlanScopeProvider {
    @Inject
    private IResourceScopeCache cache;

    @Override
    public IScope getScope(EObject context, EReference reference) {
        EClass kind = reference.getEReferenceType();
        if (kind == PlanPackage.eINSTANCE.getStateDecl()) {
            return Scopes.scopeFor(MachineBody.around(context).states());
        }
        if (kind == PlanPackage.eINSTANCE.getParameter()) {
            MachineDecl machine = EcoreUtil2.getContainerOfType(context, MachineDecl.class);
            return machine == null || machine.getType() == null
                    ? IScope.NULLSCOPE
                    : Scopes.scopeFor(machine.getType().getParameters());
        }
        IScope shared = cache.get(kind, context.eResource(), () -> declared(context.eResource(), kind));
        if (kind == PlanPackage.eINSTANCE.getDefinition()
                && EcoreUtil2.getContainerOfType(context, Member.class) != null) {
            MachineType type = MachineBody.around(context).type();
            return type == null ? shared : Scopes.scopeFor(type.getParameters(), shared);
        }
        return shared;
    }

    private static IScope declared(Resource resource, EClass kind) {
        List<EObject> declarations = new ArrayList<>();
        for (Resource each : resource.getResourceSet().getResources()) {
            for (Document document :
                    EcoreUtil.<Document>getObjectsByType(each.getContents(), PlanPackage.eINSTANCE.getDocument())) {
                declarations.addAll(EcoreUtil.getObjectsByType(document.getDeclarations(), kind));
            }
        }
        IScope outer = kind == PlanPackage.eINSTANCE.getDefinition()
                ? Scopes.scopeFor(PredefinedNames.all())
                : IScope.NULLSCOPE;
        Iterable<IEObjectDescription> descriptions = Scopes.scopedElementsFor(declarations);
        return MapBasedScope.createScope(outer, descriptions);
    }
}
